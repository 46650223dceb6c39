#!lua
-- Creates a job of uploaded problems and returns {its id}, or else {the job with its key, 1}.
-- A coordinator passes its fence and the id of an entry that came by XADD; `submit` passes no fence
-- and an id that it has reserved.
local fence, id, holder = argument(), argument(), argument()
local options, problems = {}, {}
for _ = 1, tonumber(argument()) do
  local name = argument()
  options[name] = argument()
end
for name in argument do
  local hash, chunks, initial, file = argument(), argument(), argument(), argument()
  local settings, failure = argument(), argument()
  table.insert(problems, {name = name, hash = hash, chunks = chunks, initial = initial,
                          file = file, settings = settings, failure = failure})
end

if fence ~= '' then check_fence(fence) end
if redis.call('EXISTS', key('job', id)) == 1 or is_queued(id) ~= (fence ~= '') then
  if fence ~= '' then return {id} end
  return redis.error_reply('GONE a failover has given its id away; submit it again')
end
if not can_look_up_key(options.key) then return undeclared() end
local earlier = options.key and job_with_key(options.key)
if earlier then return {earlier, 1} end
for _, problem in ipairs(problems) do
  for position = 0, problem.chunks - 1 do
    if redis.call('HEXISTS', key('problem', problem.hash), position) == 0 then
      return redis.error_reply('GONE a problem was deleted during its upload; submit it again')
    end
  end
end

create_job(id, #problems)
redis.call('UNLINK', key('job', id, 'tries'))
for name, value in pairs(options) do redis.call('HSET', key('job', id), name, value) end
if options.key then redis.call('HSET', key('keys'), options.key, id) end
local names = key('job', id, 'names')
local parts = {hash = key('job', id, 'hashes'), file = key('job', id, 'files'),
               initial = key('job', id, 'initial'), settings = key('job', id, 'settings'),
               state = key('job', id, 'states')}
for _, problem in ipairs(problems) do
  problem.state = problem.failure == '' and 'queued' or 'failed'
  redis.call('RPUSH', names, problem.name)
  for field, part in pairs(parts) do
    if problem[field] ~= '' then redis.call('HSET', part, problem.name, problem[field]) end
  end
  if problem.hash ~= '' then
    redis.call('PERSIST', key('problem', problem.hash))
    redis.call('SADD', key('problem', problem.hash, 'jobs'), id)
  end
end
dequeue(id)
redis.call('ZADD', key('active'), options.priority, id)
redis.call('INCR', key('revision'))
announce('event', 'queued', 'job', id)
if holder ~= '' and options.keep then redis.call('SADD', key('job', id, 'holds'), holder) end
for _, problem in ipairs(problems) do
  if problem.failure ~= '' then
    redis.call('HSET', key('job', id, 'progress'), problem.name, '{"bad_input":1}')
    end_problem(id, problem.name, 'failed', problem.failure, 0)
  end
end
return {id}
