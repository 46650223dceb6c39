#!lua flags=allow-oom
-- Gives up the lease, so that a standby need not wait for it to expire. A coordinator that does so
-- has not crashed, and its tries do not count.
local token = check_fence(argument())

local function withdraw_tries(id)
  local tries = redis.call('HGETALL', key('job', id, 'tries'))
  for i = 1, #tries, 2 do withdraw_try(id, tries[i], token) end
end

for _, id in ipairs(redis.call('ZRANGE', key('active'), 0, -1)) do withdraw_tries(id) end
-- Entries are tried in order, and one at a time here since each comes with its whole problem.
local entry = redis.call('XRANGE', key('queue'), '-', '+', 'COUNT', 1)[1]
while entry and redis.call('EXISTS', key('job', entry[1]), key('job', entry[1], 'tries')) > 0 do
  withdraw_tries(entry[1])
  entry = redis.call('XRANGE', key('queue'), '(' .. entry[1], '+', 'COUNT', 1)[1]
end
redis.call('DEL', key('coordinator'), key('holder'), key('workers'))
