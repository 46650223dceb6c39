#!lua flags=allow-oom
-- Gives up the lease, so that a standby need not wait for it to expire. A coordinator that does so
-- has not crashed, and its tries do not count.
local token = check_fence(argument())

local ids = redis.call('ZRANGE', key('active'), 0, -1)
-- Entries are tried in order, and read one at a time here since each comes with its whole problem.
local entry = redis.call('XRANGE', key('queue'), '-', '+', 'COUNT', 1)[1]
for _ = 1, most_entries do
  if not entry then break end
  table.insert(ids, entry[1])
  entry = redis.call('XRANGE', key('queue'), '(' .. entry[1], '+', 'COUNT', 1)[1]
end
for _, id in ipairs(ids) do
  local tries = has_keys('job', id) and redis.call('HGETALL', key('job', id, 'tries')) or {}
  for i = 1, #tries, 2 do withdraw_try(id, tries[i], token) end
end
if may_ask_for_jobs and lacks_keys() then return undeclared() end
redis.call('DEL', key('coordinator'), key('holder'), key('workers'))
