#!lua flags=allow-oom
-- Makes a job outlast its `keep` for a client that waits for its plans.
local id, holder = argument(), argument()
if redis.call('HEXISTS', key('job', id), 'keep') == 1 or keep_of_entry(queue_entry(id)) then
  redis.call('SADD', key('job', id, 'holds'), holder)
end
