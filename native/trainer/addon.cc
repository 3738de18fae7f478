// The trainer's Node-API face. It checks every length and index, so that no call can reach outside an array.
#include <node_api.h>

#include <algorithm>
#include <stdexcept>

#include "trainer.h"

namespace {

void require(bool holds, const char* problem) {
  if (!holds) throw std::invalid_argument(problem);
}

std::vector<const Kernel*> kernelsBestFirst() {
  std::vector<const Kernel*> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(&avx512);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) kernels.push_back(&avx2);
#endif
  kernels.push_back(&portable);
  return kernels;
}

template <typename Element>
struct Span {
  Element* data;
  size_t size;
};

// The arguments of one call from JavaScript.
class Call {
 public:
  Call(napi_env env, napi_callback_info info) : env(env) {
    size_t count = kMaxArguments;
    napi_get_cb_info(env, info, &count, arguments, nullptr, nullptr);
  }

  double number(int index) const { return toNumber(arguments[index]); }

  float field(int index, const char* name) const {
    napi_value value;
    require(napi_get_named_property(env, arguments[index], name, &value) == napi_ok, "expected an object");
    return toNumber(value);
  }

  template <typename Element>
  Span<Element> array(int index, napi_typedarray_type expected) const {
    napi_typedarray_type type;
    size_t size;
    void* data;
    const napi_status status = napi_get_typedarray_info(env, arguments[index], &type, &size, &data, nullptr, nullptr);
    require(status == napi_ok && type == expected, "wrong kind of array");
    return {static_cast<Element*>(data), size};
  }

  Trainer& trainer() const {
    void* trainer;
    require(napi_get_value_external(env, arguments[0], &trainer) == napi_ok, "not a trainer");
    return *static_cast<Trainer*>(trainer);
  }

  const napi_env env;

 private:
  static constexpr size_t kMaxArguments = 5;

  double toNumber(napi_value value) const {
    double number;
    require(napi_get_value_double(env, value, &number) == napi_ok, "expected a number");
    return number;
  }

  napi_value arguments[kMaxArguments];
};

Settings settingsOf(const Call& call) {
  const auto field = [&](const char* name) { return call.field(0, name); };
  const Settings settings = {
      int(field("hidden")),   int(field("features")), int(field("buckets")),  int(field("threads")),
      field("outputScale"),   field("sigmoidScale"),  field("resultShare"),   field("tailStretch"),
      field("tailWeight"),    field("momentumDecay"), field("varianceDecay"), field("epsilon"),
      field("weightDecay"),   field("featureLimit"),  field("outputLimit"),   field("outputSumLimit")};
  require(settings.hidden > 0 && settings.hidden % kTile == 0, "the hidden width must be a multiple of 64");
  require(settings.features > 0 && settings.features <= UINT16_MAX, "the number of features is out of range");
  require(settings.buckets > 0 && settings.buckets <= kTile, "the number of buckets is out of range");
  require(settings.threads > 0, "there must be a thread");
  return settings;
}

template <typename Element>
void copyTable(Span<Element> source, void* target, size_t targetBytes, int limit) {
  require(source.size * sizeof(Element) == targetBytes, "an input table has the wrong size");
  require(*std::max_element(source.data, source.data + source.size) < limit, "an input table is out of range");
  std::memcpy(target, source.data, targetBytes);
}

Batch batchOf(const Call& call) {
  const auto records = call.array<uint8_t>(1, napi_uint8_array);
  const auto indices = call.array<uint32_t>(2, napi_uint32_array);
  require(indices.size > 0, "the batch is empty");
  const uint32_t highest = *std::max_element(indices.data, indices.data + indices.size);
  require(highest < records.size / sizeof(Record), "an index is beyond the last record");
  return {records.data, indices.data, indices.size};
}

float* stateOf(const Call& call) {
  const auto state = call.array<float>(1, napi_float32_array);
  require(state.size == call.trainer().stateSize(), "the state has the wrong size");
  return state.data;
}

napi_value lossOf(const Call& call, BatchResult result) {
  require(!result.isDamaged, "the data holds a damaged record");
  napi_value loss;
  napi_create_double(call.env, result.loss, &loss);
  return loss;
}

napi_value create(const Call& call) {
  const Settings settings = settingsOf(call);
  const auto kernels = kernelsBestFirst();
  require(call.number(1) >= 0 && call.number(1) < kernels.size(), "no such kernel");
  auto tables = std::make_unique<InputTables>();
  copyTable(call.array<uint16_t>(2, napi_uint16_array), tables->rows, sizeof tables->rows, settings.features);
  auto& buckets = tables->bucketByPieceCount;
  copyTable(call.array<uint8_t>(3, napi_uint8_array), buckets, sizeof buckets, settings.buckets);

  Trainer* trainer = new Trainer(settings, *kernels[size_t(call.number(1))], std::move(tables));
  const auto destroy = [](napi_env, void* data, void*) { delete static_cast<Trainer*>(data); };
  napi_value handle;
  napi_create_external(call.env, trainer, destroy, nullptr, &handle);
  return handle;
}

napi_value load(const Call& call) {
  call.trainer().load(stateOf(call));
  return nullptr;
}

napi_value save(const Call& call) {
  call.trainer().save(stateOf(call));
  return nullptr;
}

napi_value evaluate(const Call& call) {
  const Batch batch = batchOf(call);
  const auto scores = call.array<float>(3, napi_float32_array);
  require(scores.size == batch.size, "there must be a score for each index");
  return lossOf(call, call.trainer().evaluate(batch, scores.data));
}

napi_value learn(const Call& call) {
  return lossOf(call, call.trainer().learn(batchOf(call), call.number(3), call.number(4)));
}

template <napi_value (*function)(const Call&)>
void exportFunction(napi_env env, napi_value exports, const char* name) {
  const auto guarded = [](napi_env env, napi_callback_info info) -> napi_value {
    try {
      return function(Call(env, info));
    } catch (const std::exception& error) {
      napi_throw_error(env, nullptr, error.what());
      return nullptr;
    }
  };
  napi_value value;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, guarded, nullptr, &value);
  napi_set_named_property(env, exports, name, value);
}

}  // namespace

NAPI_MODULE_INIT() {
  exportFunction<create>(env, exports, "create");
  exportFunction<load>(env, exports, "load");
  exportFunction<save>(env, exports, "save");
  exportFunction<evaluate>(env, exports, "evaluate");
  exportFunction<learn>(env, exports, "learn");
  napi_value names, name;
  napi_create_array(env, &names);
  uint32_t index = 0;
  for (const Kernel* kernel : kernelsBestFirst()) {
    napi_create_string_utf8(env, kernel->name, NAPI_AUTO_LENGTH, &name);
    napi_set_element(env, names, index++, name);
  }
  napi_set_named_property(env, exports, "kernels", names);
  return exports;
}
