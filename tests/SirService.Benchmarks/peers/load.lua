-- Posts the SIR year. With the argument "different", no two requests are alike.
local r0, stride = 2.63, 0

function init(args)
  if args[1] == "different" then r0, stride = 2.6 + (os.time() % 1000) * 1e-5, 1e-12 end
  wrk.method, wrk.headers["Content-Type"] = "POST", "application/json"
end

function request()
  r0 = r0 + stride
  return wrk.format(nil, nil, nil, string.format(
    '{"model":"sir","parameters":{"r0":%.14g,"infectiousPeriod":14},"population":3302730,"initial":{"I":1}}', r0))
end

function done(summary, latency)
  local errors = summary.errors
  print(summary.requests / summary.duration * 1e6, latency:percentile(99) / 1e3,
    errors.status + errors.connect + errors.read + errors.write + errors.timeout)
end
