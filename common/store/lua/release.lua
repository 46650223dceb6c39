#!lua flags=allow-oom
-- Gives up the lease, so that a standby need not wait for it to expire.
check_fence(argument())
redis.call('DEL', key('coordinator'), key('holder'), key('workers'))
