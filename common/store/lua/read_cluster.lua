#!lua flags=no-writes
-- The coordinator's address, the workers, and the jobs that are unfinished or among the latest.
local latest = argument()
local workers, jobs, listed = {}, {}, {}
for _, json in ipairs(redis.call('LRANGE', key('workers'), 0, -1)) do
  local fields = {}
  for name, value in pairs(cjson.decode(json)) do
    table.insert(fields, name)
    table.insert(fields, type(value) == 'number' and string.format('%.17g', value) or value)
  end
  table.insert(workers, fields)
end
local function list(id)
  if not listed[id] then table.insert(jobs, job_fields(id) or nil) end
  listed[id] = true
end
-- Not -latest: Redis refuses -0 as an index.
for _, id in ipairs(redis.call('ZRANGE', key('jobs'), 0 - latest, -1)) do list(id) end
for _, id in ipairs(redis.call('ZRANGE', key('active'), 0, -1)) do list(id) end
-- One at a time, since an entry comes with its whole problem.
local entry = redis.call('XRANGE', key('queue'), '-', '+', 'COUNT', 1)[1]
while entry do
  list(entry[1])
  entry = redis.call('XRANGE', key('queue'), '(' .. entry[1], '+', 'COUNT', 1)[1]
end
return {redis.call('GET', key('coordinator')), workers, jobs}
