-- Put in front of every script. A script that fails keeps its earlier writes, so each one checks
-- first and writes afterwards. Numbers that must stay exact travel as text.

local prefix = ARGV[1]
local arguments_taken = 1

local function argument()
  arguments_taken = arguments_taken + 1
  return ARGV[arguments_taken]
end

-- A script touches only the keys that it was called with, as managed servers demand.
local is_declared = {}
for _, name in ipairs(KEYS) do is_declared[name] = true end

local function key(...)
  local name = prefix .. ':' .. table.concat({...}, ':')
  if not is_declared[name] then error('a fault in flexvrp: the script lacks the key ' .. name) end
  return name
end

-- Which jobs and problems it needs may show only as it runs. It then returns undeclared(), at a
-- point from which it is safe to run again, and the caller adds their keys.
local lacking = {job = {}, problem = {}}

local function has_keys(kind, name)
  if is_declared[prefix .. ':' .. kind .. ':' .. name] then return true end
  table.insert(lacking[kind], name)
  return false
end

local function undeclared()
  return {'undeclared', lacking.job, lacking.problem}
end

local function lacks_keys()
  return #lacking.job + #lacking.problem > 0
end

-- The caller puts the keys of jobs last. A script that looks through a changing list of jobs asks
-- for them only once, or it might never catch up.
local may_ask_for_jobs = KEYS[#KEYS] == prefix .. ':workers'

local group = 'coordinators'
local events_kept = 10000
local most_entries = 100 -- Of the queue, that one script reads.
local longest_hold = 86400
local has_ended = {done = true, failed = true, cancelled = true}

local function now()
  local time = redis.call('TIME')
  return string.format('%s.%03d', time[1], math.floor(time[2] / 1000))
end

-- The server's role and replication id. The id changes with each restart and each promotion, which
-- are when writes can be lost. Nothing if an access list forbids INFO.
local function role_and_history()
  local info = redis.pcall('INFO', 'replication')
  if type(info) ~= 'string' then return nil end
  return string.match(info, 'role:(%a+)'), string.match(info, 'master_replid:(%x+)')
end

-- A fence is what acquire.lua returned. Its number alone would not do: a failover can lose it, and
-- it is then given out again; or keep it, and lose later writes that the coordinator remembers.
-- Returns the coordinator's token.
local function check_fence(fence)
  local function refuse(reason) error({err = 'FENCED ' .. reason}) end
  local number, token, history = string.match(fence, '^(%S*) ?(%S*) ?(%S*)$')
  local stored = redis.call('GET', key('fence'))
  if not stored then refuse('its data is gone, as after FLUSHALL or a restart that saved nothing') end
  if history ~= '' then
    local role, present = role_and_history()
    if role ~= 'master' or present ~= history then
      refuse('it has restarted, failed over or changed its replication, so the jobs are read again')
    end
  end
  if (redis.call('GET', key('holder')) or '') ~= token then
    refuse('another coordinator has taken over')
  end
  if stored ~= number then refuse('the lease has been granted anew') end
  return token
end

-- A try at a problem, or at a queue entry, which has no name, is noted before a coordinator reads
-- it and struck off when something comes of it. So those that stay were cut short by a crash.
local most_tries = 3

local function noted_tries(id, name)
  local count, token = string.match(redis.call('HGET', key('job', id, 'tries'), name) or '0 ',
                                    '^(%d+) (.*)$')
  return tonumber(count), token
end

local function next_try(id, name, token)
  local count, noted_by = noted_tries(id, name)
  return noted_by == token and count or count + 1
end

local function note_try(id, name, token)
  local count, noted_by = noted_tries(id, name)
  if noted_by == token then return end
  redis.call('HSET', key('job', id, 'tries'), name, (count + 1) .. ' ' .. token)
end

local function withdraw_try(id, name, token)
  local count, noted_by = noted_tries(id, name)
  if noted_by == token then redis.call('HSET', key('job', id, 'tries'), name, (count - 1) .. ' ') end
end

local function hold_lease(name, token, milliseconds)
  redis.call('SET', key('coordinator'), name, 'PX', milliseconds)
  redis.call('SET', key('holder'), token)
end

local function announce(...)
  redis.call('XADD', key('events'), 'MAXLEN', '~', events_kept, '*', ...)
end

local function queue_entry(id)
  return redis.call('XRANGE', key('queue'), id, id)[1]
end

local function is_queued(id)
  return queue_entry(id) ~= nil
end

local function dequeue(id)
  redis.call('XACK', key('queue'), group, id)
  redis.call('XDEL', key('queue'), id)
end

-- A job's id is its queue entry's, which starts with the time in milliseconds.
local function submitted_at(id)
  return string.format('%.3f', string.match(id, '^%d+') / 1000)
end

-- A job that came by XADD has only its queue entry until a coordinator reads it.
local function job_state(id)
  return redis.call('HGET', key('job', id), 'state') or (is_queued(id) and 'queued')
end

local function create_job(id, problems)
  local submitted = submitted_at(id)
  redis.call('HSET', key('job', id), 'state', 'queued', 'submitted', submitted,
             'problems', problems, 'done', 0, 'failed', 0, 'cancelled', 0, 'unserved', 0)
  redis.call('ZADD', key('jobs'), submitted, id)
end

local function end_job(id, state, reason)
  local ended = now()
  local late_by = ended - (redis.call('HGET', key('job', id), 'deadline') or math.huge)
  if late_by > 0 then
    redis.call('HSET', key('job', id), 'late', 1)
    redis.call('HINCRBY', key('totals'), 'late_jobs', 1)
    if state == 'done' then
      reason = string.format('late: it ended %.0f s after its deadline', math.ceil(late_by))
    end
  end
  redis.call('UNLINK', key('job', id, 'tries'))
  redis.call('HSET', key('job', id), 'state', state, 'ended', ended, 'reason', reason)
  dequeue(id)
  redis.call('ZREM', key('active'), id)
  redis.call('INCR', key('revision'))
  local keep = redis.call('HGET', key('job', id), 'keep')
  if keep then redis.call('ZADD', key('expiring'), ended + keep, id) end
  local failed, unserved = unpack(redis.call('HMGET', key('job', id), 'failed', 'unserved'))
  unserved = unserved or '0'
  if state == 'failed' then redis.call('HINCRBY', key('totals'), 'failed_jobs', 1) end
  if state == 'done' and unserved == '0' and late_by <= 0 then
    redis.call('HSET', key('totals'), 'last_success', ended)
  end
  announce('event', state, 'job', id, 'failed', failed, 'unserved', unserved,
           'late', late_by > 0 and 1 or 0)
end

-- Counts a problem's end, which may be its job's too.
local function end_problem(id, name, state, reason, unserved)
  local job = key('job', id)
  if reason ~= '' then redis.call('HSET', key('job', id, 'reasons'), name, reason) end
  redis.call('HINCRBY', job, state, 1)
  if unserved > 0 then
    redis.call('HINCRBY', job, 'unserved', unserved)
    redis.call('HINCRBY', key('totals'), 'unserved_stops', unserved)
  end
  announce('event', 'problem_' .. state, 'job', id, 'problem', name, 'unserved', unserved)
  local problems, done, failed = unpack(redis.call('HMGET', job, 'problems', 'done', 'failed'))
  if done + failed < tonumber(problems) then return end
  if failed == '0' then
    end_job(id, 'done', '')
  elseif problems == '1' then
    end_job(id, 'failed', reason)
  else
    end_job(id, 'failed', failed .. ' of ' .. problems .. ' problems failed')
  end
end

local function entry_field(entry, name)
  local fields, value = entry and entry[2] or {}, nil
  for i = 1, #fields, 2 do
    if fields[i] == name then value = fields[i + 1] end
  end
  return value
end

-- An entry can end with no coordinator having read it, so its `keep` is read here as well.
local function keep_of_entry(entry)
  local text = entry_field(entry, 'keep') or ''
  local unit = ({s = 1, m = 60, h = 3600, d = 86400})[string.sub(text, -1)]
  local seconds = (tonumber(unit and string.sub(text, 1, -2) or text) or -1) * (unit or 1)
  return seconds >= 0 and seconds < math.huge and seconds
end

-- The job that stands in the way of another with this key. An entry that was cancelled unread
-- never ran, and so gives way.
local function job_with_key(job_key)
  local id = redis.call('HGET', key('keys'), job_key)
  return id and redis.call('HEXISTS', key('job', id), 'yields_key') == 0 and id
end

local function can_look_up_key(job_key)
  local id = job_key and redis.call('HGET', key('keys'), job_key)
  return not id or has_keys('job', id)
end

-- Ending an entry that is not stored yet also looks at the job that has its key.
local function can_abort(id)
  return redis.call('EXISTS', key('job', id)) == 1 or
             can_look_up_key(entry_field(queue_entry(id), 'key'))
end

-- For an entry that ends before it is stored. Its sender can still find it by its key and name.
local function create_job_of_entry(id, state)
  local entry, job = queue_entry(id), key('job', id)
  local name, job_key = entry_field(entry, 'name') or '', entry_field(entry, 'key') or ''
  create_job(id, name == '' and 0 or 1)
  if name ~= '' then
    -- As safe for a file as any problem's name. A character that is cut in two goes whole.
    if #name > 200 then name = name:sub(1, 201):gsub('[^\128-\191]?[\128-\191]*$', '') end
    name = name:gsub('[%c/\\:*?"<>|]', '_'):gsub('^[.-]', '_')
    redis.call('RPUSH', key('job', id, 'names'), name)
    redis.call('HSET', key('job', id, 'states'), name, 'queued')
  end
  if job_key ~= '' then
    redis.call('HSET', job, 'key', job_key)
    if not job_with_key(job_key) then redis.call('HSET', key('keys'), job_key, id) end
    if state == 'cancelled' then redis.call('HSET', job, 'yields_key', 1) end
  end
  local keep = keep_of_entry(entry)
  if keep then redis.call('HSET', job, 'keep', keep) end
end

-- Ends a job, and with it every problem that has not ended.
local function abort_job(id, state, reason)
  if redis.call('EXISTS', key('job', id)) == 0 then create_job_of_entry(id, state) end
  local states = redis.call('HGETALL', key('job', id, 'states'))
  for i = 1, #states, 2 do
    if not has_ended[states[i + 1]] then
      redis.call('HSET', key('job', id, 'states'), states[i], state)
      redis.call('HDEL', key('job', id, 'reasons'), states[i])
      redis.call('HINCRBY', key('job', id), state, 1)
    end
  end
  end_job(id, state, reason)
end

local function fail_for_crashes(id, what)
  abort_job(id, 'failed', string.format(
    '%d tries failed: each time the coordinator crashed or hung while it had %s in hand. ' ..
    'It may need more memory; see its log', most_tries, what))
end

local function can_delete(id)
  local seen = {[''] = true}
  for _, hash in ipairs(redis.call('HVALS', key('job', id, 'hashes'))) do
    if not seen[hash] then has_keys('problem', hash) end
    seen[hash] = true
  end
  return not lacks_keys()
end

local function delete_job(id)
  for _, hash in ipairs(redis.call('HVALS', key('job', id, 'hashes'))) do
    if hash ~= '' and redis.call('SREM', key('problem', hash, 'jobs'), id) == 1 and
        redis.call('EXISTS', key('problem', hash, 'jobs')) == 0 then
      redis.call('UNLINK', key('problem', hash))
    end
  end
  local job_key = redis.call('HGET', key('job', id), 'key')
  if job_key and redis.call('HGET', key('keys'), job_key) == id then
    redis.call('HDEL', key('keys'), job_key)
  end
  local part = key('job', id) .. ':'
  for _, name in ipairs(KEYS) do
    if string.sub(name, 1, #part) == part then redis.call('UNLINK', name) end
  end
  redis.call('UNLINK', key('job', id))
  redis.call('ZREM', key('jobs'), id)
  redis.call('ZREM', key('expiring'), id)
end

local function expired_jobs()
  return redis.call('ZRANGE', key('expiring'), '-inf', now(), 'BYSCORE', 'LIMIT', 0, 10)
end
