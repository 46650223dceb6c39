#!lua
-- An id that no entry of the queue will get. A job's keys follow from it, so it is needed before
-- the script that makes them.
local id = redis.call('XADD', key('queue'), '*', 'reserved', 1)
redis.call('XDEL', key('queue'), id)
return id
