-- knotfit from LuaJIT, with no binding: declare what you call, as knotfit.h has it.
-- Run it with `luajit fit.lua`, where the loader can find libknotfit.
local ffi = require("ffi")
ffi.cdef([[
typedef struct knotfit_spline knotfit_spline;
typedef struct knotfit_options knotfit_options;
const char *knotfit_status_text(int32_t status);
int32_t knotfit_lsq(const double *x, const double *y, const double *w, size_t n,
                    const double *knots, size_t n_knots, const knotfit_options *options,
                    knotfit_spline **out);
double knotfit_spline_value(const knotfit_spline *spline, double x);
int32_t knotfit_spline_to_json(const knotfit_spline *spline, char *out, size_t capacity,
                               size_t *count);
void knotfit_spline_free(knotfit_spline *spline);
]])
local lib = ffi.load("knotfit")

local function check(status)
  if status ~= 0 then error(ffi.string(lib.knotfit_status_text(status)), 2) end
end

local function doubles(list) return ffi.new("double[?]", #list, list) end

-- The garbage collector frees the handle.
local function lsq(x, y, knots)
  local out = ffi.new("knotfit_spline *[1]")
  check(lib.knotfit_lsq(doubles(x), doubles(y), nil, #x, doubles(knots), #knots, nil, out))
  return ffi.gc(out[0], lib.knotfit_spline_free)
end

-- An array or a string comes back in two calls: its length, and then its entries.
local function to_json(spline)
  local count = ffi.new("size_t[1]")
  check(lib.knotfit_spline_to_json(spline, nil, 0, count))
  local text = ffi.new("char[?]", count[0])
  check(lib.knotfit_spline_to_json(spline, text, count[0], nil))
  return ffi.string(text)
end

local x, y = {}, {}
for i = 1, 20 do x[i], y[i] = i, i ^ 3 end
local spline = lsq(x, y, { 7, 14 })
print(string.format("s(2.5) = %.6f", lib.knotfit_spline_value(spline, 2.5)))
print(select(2, pcall(lsq, x, y, { 99 })))
io.write(to_json(spline))
