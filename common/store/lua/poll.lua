#!lua flags=allow-oom
-- Moves jobs that release 0.2.0 stored from the queue to the active set.
-- Returns the revision; the active jobs if it
-- differs from the one given; and the first entries that came by XADD, which stay pending;
-- whether that is one entry on its last try; and whether some job has expired.
local fence, known_revision = argument(), argument()
local reads_queue, max_entry_bytes = argument() == '1', tonumber(argument())
local token = check_fence(fence)

-- Whoever leads reads as the same consumer, and so inherits the pending entries.
local function read(from)
  local reply = redis.pcall('XREADGROUP', 'GROUP', group, 'leader', 'COUNT', 1,
                            'STREAMS', key('queue'), from)
  if reply and reply.err then
    if not string.find(reply.err, '^NOGROUP') then error(reply) end
    redis.call('XGROUP', 'CREATE', key('queue'), group, 0, 'MKSTREAM')
    return read(from)
  end
  return reply and reply[1][2][1]
end

local function size_of(fields)
  local bytes = 0
  for _, text in ipairs(fields) do bytes = bytes + #text end
  return bytes
end

-- The bounds keep this script short for the other clients.
local most_unstored, most_bytes = 32, 2 ^ 20
local unstored, bytes, last, is_last_try = {}, 0, '0', false
for _ = 1, reads_queue and redis.call('XLEN', key('queue')) > 0 and most_entries or 0 do
  local entry = read(last) or read('>')
  if not entry then break end
  local id, fields = entry[1], entry[2]
  last = id
  local size = size_of(fields or {})
  local state, priority
  if has_keys('job', id) then
    state, priority = unpack(redis.call('HMGET', key('job', id), 'state', 'priority'))
    if not state and not can_look_up_key(entry_field(entry, 'key')) then return undeclared() end
  end
  if lacks_keys() then
    if not may_ask_for_jobs then break end
    can_look_up_key(entry_field(entry, 'key'))
  elseif state or not fields then
    if state == 'queued' then
      redis.call('ZADD', key('active'), priority or 0, id)
      redis.call('INCR', key('revision'))
    end
    dequeue(id)
  elseif size > max_entry_bytes then
    abort_job(id, 'failed', string.format(
      'the entry is larger than %d MiB; flexvrp submit takes larger problems',
      max_entry_bytes / 2 ^ 20))
  else
    local try = next_try(id, '', token)
    if try > most_tries then
      fail_for_crashes(id, 'this entry')
    else
      -- A last try goes alone, so that no entry fails for its neighbour.
      if try == most_tries and #unstored > 0 then break end
      note_try(id, '', token)
      table.insert(unstored, entry)
      is_last_try = try == most_tries
    end
  end
  bytes = bytes + size
  if is_last_try or #unstored == most_unstored or bytes > most_bytes then break end
end
if may_ask_for_jobs and lacks_keys() then return undeclared() end

local revision = redis.call('GET', key('revision')) or '0'
local active = revision ~= known_revision and
                   redis.call('ZRANGE', key('active'), 0, -1, 'WITHSCORES')
return {revision, active, unstored, is_last_try, #expired_jobs() > 0}
