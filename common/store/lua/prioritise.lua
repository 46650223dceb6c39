#!lua flags=allow-oom
-- Changes a job's priority. Returns its state, or nothing if it is not stored.
local id, priority = argument(), argument()
local state = redis.call('HGET', key('job', id), 'state')
if state and not has_ended[state] then
  redis.call('HSET', key('job', id), 'priority', priority)
  redis.call('ZADD', key('active'), 'XX', priority, id)
  redis.call('INCR', key('revision'))
end
return state
