#!lua flags=allow-oom
-- Moves stored jobs from the queue to the active set. Returns the revision; the active jobs if it
-- differs from the one given; and the first entry that came by XADD, which stays pending.
local fence, known_revision = argument(), argument()
check_fence(fence)
delete_expired_jobs()

-- Whoever leads reads as the same consumer, and so inherits the pending entries.
local function read(from)
  local reply = redis.pcall('XREADGROUP', 'GROUP', group, 'leader', 'COUNT', 1,
                            'STREAMS', key('queue'), from)
  if reply and reply.err then
    redis.call('XGROUP', 'CREATE', key('queue'), group, 0, 'MKSTREAM')
    return read(from)
  end
  return reply and reply[1][2][1]
end

local unstored = false
for _ = 1, redis.call('XLEN', key('queue')) > 0 and 100 or 0 do
  local entry = read('0') or read('>')
  if not entry then break end
  local id = entry[1]
  local state, priority = unpack(redis.call('HMGET', key('job', id), 'state', 'priority'))
  if not state and entry[2] then
    unstored = entry
    break
  end
  if state == 'queued' then
    redis.call('ZADD', key('active'), priority or 0, id)
    redis.call('INCR', key('revision'))
  end
  dequeue(id)
end

local revision = redis.call('GET', key('revision')) or '0'
local active = revision ~= known_revision and
                   redis.call('ZRANGE', key('active'), 0, -1, 'WITHSCORES')
return {revision, active, unstored}
