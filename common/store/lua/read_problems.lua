#!lua flags=no-writes
-- Of a range of a job's problems, in the order of submission: a list of their names, and a list for
-- each of the job's hashes that is asked for.
local id, first, last = argument(), argument(), argument()
local names = redis.call('LRANGE', key('job', id, 'names'), first, last)
local columns = {names}
for part in argument do
  table.insert(columns, #names > 0 and redis.call('HMGET', key('job', id, part), unpack(names)) or {})
end
return columns
