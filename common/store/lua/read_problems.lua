#!lua flags=no-writes
-- The fields of a range of a job's problems, in the order of submission.
local id, first, last = argument(), argument(), argument()
local problems = {}
for _, name in ipairs(redis.call('LRANGE', key('job', id, 'names'), first, last)) do
  local function part(of) return redis.call('HGET', key('job', id, of), name) end
  local fields = {'name', name, 'hash', part('hashes'), 'state', part('states'),
                  'reason', part('reasons'), 'file', part('files')}
  table.insert(problems, append_json(fields, part('progress')))
end
return problems
