#!lua flags=allow-oom
-- Clears a problem of the crashes that were counted against it.
check_fence(argument())
local id, name = argument(), argument()
redis.call('HDEL', key('job', id, 'tries'), name)
