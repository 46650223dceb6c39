#!lua
-- Creates a job of uploaded problems and returns {its id}, or else {the job with its key, 1}.
-- A coordinator passes its fence and the id of an entry that came by XADD; `submit` passes neither.
local fence, id, holder = argument(), argument(), argument()
local options, problems = {}, {}
for _ = 1, tonumber(argument()) do
  local name = argument()
  options[name] = argument()
end
for name in argument do
  local hash, chunks, initial, file = argument(), argument(), argument(), argument()
  table.insert(problems, {name = name, hash = hash, chunks = chunks, initial = initial,
                          file = file})
end

if id ~= '' then
  check_fence(fence)
  if redis.call('EXISTS', key('job', id)) == 1 or not is_queued(id) then return {id} end
end
local earlier = options.key and job_with_key(options.key)
if earlier then return {earlier, 1} end
for _, problem in ipairs(problems) do
  for position = 0, problem.chunks - 1 do
    if redis.call('HEXISTS', key('problem', problem.hash), position) == 0 then
      return redis.error_reply('GONE a problem was deleted during its upload; submit it again')
    end
  end
end

if id == '' then id = redis.call('XADD', key('queue'), '*', 'stored', 1) end
create_job(id, #problems)
redis.call('UNLINK', key('job', id, 'tries'))
for name, value in pairs(options) do redis.call('HSET', key('job', id), name, value) end
if options.key then redis.call('HSET', key('keys'), options.key, id) end
for _, problem in ipairs(problems) do
  redis.call('RPUSH', key('job', id, 'names'), problem.name)
  redis.call('HSET', key('job', id, 'hashes'), problem.name, problem.hash)
  redis.call('HSET', key('job', id, 'states'), problem.name, 'queued')
  redis.call('HSET', key('job', id, 'files'), problem.name, problem.file)
  if problem.initial ~= '' then
    redis.call('HSET', key('job', id, 'initial'), problem.name, problem.initial)
  end
  redis.call('PERSIST', key('problem', problem.hash))
  redis.call('SADD', key('problem', problem.hash, 'jobs'), id)
end
announce('event', 'queued', 'job', id)
if holder ~= '' and options.keep then redis.call('SADD', key('job', id, 'holds'), holder) end
return {id}
