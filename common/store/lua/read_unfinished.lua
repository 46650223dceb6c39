#!lua flags=no-writes
-- Of a range of a job's problems: how many there are, then the name and hash of each unfinished one.
local id, first, last = argument(), argument(), argument()
local names = redis.call('LRANGE', key('job', id, 'names'), first, last)
local reply = {#names}
if #names == 0 then return reply end
local states = redis.call('HMGET', key('job', id, 'states'), unpack(names))
local hashes = redis.call('HMGET', key('job', id, 'hashes'), unpack(names))
for i, name in ipairs(names) do
  if not has_ended[states[i]] then
    table.insert(reply, name)
    table.insert(reply, hashes[i])
  end
end
return reply
