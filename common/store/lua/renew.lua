#!lua flags=allow-oom
-- Extends the lease, even a lapsed one that nobody has taken, and publishes the workers.
local fence, name, milliseconds = argument(), argument(), argument()
check_fence(fence)
redis.call('SET', key('coordinator'), name, 'PX', milliseconds)
redis.call('DEL', key('workers'))
for worker in argument do
  redis.call('RPUSH', key('workers'), cjson.encode({
    name = worker, slots = tonumber(argument()), busy = tonumber(argument()),
    tasks = tonumber(argument())}))
end
redis.call('PEXPIRE', key('workers'), milliseconds)
