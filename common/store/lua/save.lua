#!lua
-- Records where some problems stand. Running it twice changes nothing, an end state is final, and a
-- stored plan is never replaced by a worse one.
check_fence(argument())

-- Negative if the plan of `progress` ranks before that of the stored one, positive if after it.
local function rank_against(stored, progress)
  local ours, theirs = cjson.decode(progress), cjson.decode(stored or '{}')
  if not theirs.cost then return ours.cost and -1 or 0 end
  if not ours.cost then return 1 end
  for _, measure in ipairs({'unserved_priority', 'unserved', 'fleet', 'cost'}) do
    -- Release 0.1.0 had no priorities, and stored none.
    local difference = (ours[measure] or 0) - (theirs[measure] or 0)
    if difference ~= 0 then return difference end
  end
  return 0
end

local function tasks_in(progress)
  return cjson.decode(progress or '{}').tasks or 0
end

local function save(id)
  local name, state, reason, progress = argument(), argument(), argument(), argument()
  local checkpoint, plan, cost, worker = argument(), argument(), argument(), argument()
  local figures, elites = argument(), argument()
  local job = key('job', id)
  local earlier_state = redis.call('HGET', key('job', id, 'states'), name)
  if not earlier_state or has_ended[earlier_state] then return end

  if redis.call('HSETNX', job, 'started', now()) == 1 then
    redis.call('HSET', job, 'state', 'running')
    announce('event', 'running', 'job', id)
  end

  local stored = redis.call('HGET', key('job', id, 'progress'), name)
  if redis.call('HEXISTS', key('job', id, 'tries'), name) == 1 and
      (has_ended[state] or tasks_in(progress) > tasks_in(stored)) then
    redis.call('HDEL', key('job', id, 'tries'), name)
  end

  local rank = rank_against(stored, progress)
  if rank <= 0 then
    redis.call('HSET', key('job', id, 'progress'), name, progress)
    redis.call('HSET', key('job', id, 'checkpoints'), name, checkpoint)
    if elites ~= '' then redis.call('HSET', key('job', id, 'elites'), name, elites) end
  end
  if rank <= 0 and plan ~= '' then
    redis.call('HSET', key('job', id, 'plans'), name, plan)
    redis.call('HSET', key('job', id, 'figures'), name, figures)
    redis.call('ZADD', key('job', id, 'costs'), cost, name)
    if rank < 0 then
      announce('event', 'best', 'job', id, 'problem', name, 'cost', cost, 'worker', worker)
    end
    local problem = key('problem', redis.call('HGET', key('job', id, 'hashes'), name))
    if rank_against(redis.call('HGET', problem, 'progress'), progress) <= 0 then
      redis.call('HSET', problem, 'progress', progress, 'checkpoint', checkpoint)
    end
  end

  redis.call('HSET', key('job', id, 'states'), name, state)
  -- Release 0.2.0 also stored why a problem waited, and showed that with its job.
  if redis.call('HDEL', key('job', id, 'reasons'), name) == 1 then redis.call('HDEL', job, 'reason') end
  if not has_ended[state] then return end
  local kept = cjson.decode((rank <= 0 and progress or stored) or '{}')
  end_problem(id, name, state, reason, kept.unserved or 0)
end

for id in argument do save(id) end
