#!lua flags=allow-oom
-- Deletes some jobs whose time to be kept is over.
local due = {}
for _, id in ipairs(expired_jobs()) do
  if has_keys('job', id) then table.insert(due, id) end
end
if may_ask_for_jobs and lacks_keys() then return undeclared() end
lacking.job = {}

for _, id in ipairs(due) do
  local held_until = redis.call('EXISTS', key('job', id, 'holds')) == 1 and
                       (redis.call('HGET', key('job', id), 'ended') or 0) + longest_hold
  if held_until and held_until > tonumber(now()) then
    redis.call('ZADD', key('expiring'), held_until, id)
  elseif can_delete(id) then
    delete_job(id)
  end
end
if lacks_keys() then return undeclared() end
