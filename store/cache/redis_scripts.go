package cache

import "github.com/redis/go-redis/v9"

// The scripts take the time, in Unix milliseconds, from their caller. Redis's
// own expiry only cleans up, a minute after a key has stopped counting.
const (
	cleanUpLua = `
local function cleanUp(key, lifetime)
  redis.call('PEXPIRE', key, lifetime + 60000)
end
`
	// A counter is a hash of "count" and "reset". One that ends later than its window
	// and a few seconds between clocks allow was begun under other settings.
	hitLua = cleanUpLua + `
local function hit(key, now, window)
  local reset = tonumber(redis.call('HGET', key, 'reset'))
  if reset and now < reset and reset <= now + window + 5000 then
    return redis.call('HINCRBY', key, 'count', 1), reset
  end
  redis.call('HSET', key, 'count', 1, 'reset', now + window)
  cleanUp(key, window)
  return 1, now + window
end
`
)

// hitScript takes (counter; now, window) and returns {count, reset}.
var hitScript = redis.NewScript(hitLua + `
return {hit(KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2]))}
`)

// lookupScript takes (credentials, counter; now, window, credential, a spare
// lease, MaxAge, the earliest start of a lease to trust). It returns the lease on
// a miss, and {value} or {value, count, reset} on a hit. The hash holds "lease",
// "end" and a ":"-prefixed field for each credential.
var lookupScript = redis.NewScript(hitLua + `
local now = tonumber(ARGV[1])
local lease, ends, value = unpack(redis.call('HMGET', KEYS[1], 'lease', 'end', ':' .. ARGV[3]))
if not lease or now >= tonumber(ends) or ends - ARGV[5] < tonumber(ARGV[6]) then
  redis.call('DEL', KEYS[1])
  redis.call('HSET', KEYS[1], 'lease', ARGV[4], 'end', now + ARGV[5])
  cleanUp(KEYS[1], ARGV[5])
  return ARGV[4]
end
if not value then
  return lease
end
local window = tonumber(ARGV[2])
if window <= 0 then
  return {value}
end
return {value, hit(KEYS[2], now, window)}
`)

// fillScript takes (credentials; lease, credential, value).
var fillScript = redis.NewScript(`
if redis.call('HGET', KEYS[1], 'lease') == ARGV[1] then
  redis.call('HSET', KEYS[1], ':' .. ARGV[2], ARGV[3])
end
return 0
`)

// peekScript takes (counter; now) and returns {count, reset}, or {} outside a window.
var peekScript = redis.NewScript(`
local count, reset = unpack(redis.call('HMGET', KEYS[1], 'count', 'reset'))
if reset and tonumber(ARGV[1]) < tonumber(reset) then
  return {tonumber(count), tonumber(reset)}
end
return {}
`)

// probeScript takes (a spare key) and runs every command that the others do.
var probeScript = redis.NewScript(cleanUpLua + `
redis.call('DEL', KEYS[1])
redis.call('HSET', KEYS[1], 'count', 0)
cleanUp(KEYS[1], 0)
redis.call('HGET', KEYS[1], 'count')
redis.call('HMGET', KEYS[1], 'count')
return redis.call('HINCRBY', KEYS[1], 'count', 1)
`)
