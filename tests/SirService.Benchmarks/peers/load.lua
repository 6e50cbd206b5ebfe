-- A script for wrk that posts the SIR year. With the argument "different", no two requests are alike.
local body_format =
  '{"model":"sir","parameters":{"r0":%.14g,"infectiousPeriod":14},"population":3302730,"initial":{"I":1}}'

local r0 = 2.63
local r0_step = 0

function init(args)
  if args[1] == "different" then
    -- Each run starts from an R0 of its own, so that it finds no reply of the run before in the cache.
    r0 = 2.6 + (os.time() % 1000) * 1e-5
    r0_step = 1e-12
  end
  if args[1] == "browser" then
    wrk.headers["Accept-Encoding"] = "gzip, deflate, br, zstd"
  end
  wrk.method = "POST"
  wrk.headers["Content-Type"] = "application/json"
end

function request()
  r0 = r0 + r0_step
  local body = string.format(body_format, r0)
  return wrk.format(nil, nil, nil, body)
end

-- Prints requests a second, the p99 in milliseconds, and how many failed. wrk gives its times in microseconds.
function done(summary, latency)
  local rate = summary.requests / summary.duration * 1e6
  local p99 = latency:percentile(99) / 1e3
  local errors = summary.errors
  local failed = errors.status + errors.connect + errors.read + errors.write + errors.timeout
  print(rate, p99, failed)
end
