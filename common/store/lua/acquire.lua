#!lua flags=allow-oom
-- Takes the coordinator's lease if it is free, and returns the new fencing number.
local name, milliseconds = argument(), argument()
if not redis.call('SET', key('coordinator'), name, 'NX', 'PX', milliseconds) then return nil end
-- Counting on from the clock keeps the number rising even if Redis has lost its data.
local last = tonumber(redis.call('GET', key('fence'))) or 0
local fence = string.format('%.0f', math.max(last + 1, now() * 1000))
redis.call('SET', key('fence'), fence)
return fence
