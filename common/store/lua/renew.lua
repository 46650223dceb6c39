#!lua flags=allow-oom
-- Extends the lease, even a lapsed one that nobody has taken, and publishes the workers.
local name, token, milliseconds, fence = argument(), argument(), argument(), argument()
check_fence(fence)
hold_lease(name, token, milliseconds)
redis.call('DEL', key('workers'))
for worker in argument do
  redis.call('RPUSH', key('workers'), cjson.encode({
    name = worker, slots = tonumber(argument()), busy = tonumber(argument()),
    tasks = tonumber(argument())}))
end
redis.call('PEXPIRE', key('workers'), milliseconds)
