#!lua flags=allow-oom
-- Undoes `hold`. The job then expires as if it had never been held.
local id, holder = argument(), argument()
if redis.call('SREM', key('job', id, 'holds'), holder) == 0 then return end
local ended, keep = unpack(redis.call('HMGET', key('job', id), 'ended', 'keep'))
if ended and keep then redis.call('ZADD', key('expiring'), ended + keep, id) end
