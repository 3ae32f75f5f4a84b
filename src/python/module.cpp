// tannery._core: the library on contiguous packed arrays. The package around it deals with every other shape.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <future>

#include "base/error.hpp"
#include "fronts/measurements.hpp"
#include "fronts/named_options.hpp"
#include "fronts/reports.hpp"
#include "gil.hpp"
#include "streams.hpp"

namespace tannery::python {
namespace {

namespace nb = nanobind;
using namespace detail;

using Named = std::map<std::string, std::string>;
using InBytes = nb::ndarray<const std::uint8_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using OutBytes = nb::ndarray<std::uint8_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using WithoutGil = nb::call_guard<ReleasedGil>;

template <class Options>
Options parsed(const Named& named) {
  Options options;
  for (const auto& [key, value] : named) set_option(options, key, value);
  return options;
}

/// Calls `work(rows)` without the GIL, in parts that are short enough for Ctrl-C. `rows(array)` is the part's
/// share of an array.
template <class Work>
void in_parts(std::size_t count, Work work) {
  constexpr std::chrono::duration<double> kLongEnough(0.1);
  for (std::size_t first = 0, part = 1024; first < count; raise_pending_signal()) {
    const std::size_t size = std::min(part, count - first);
    const ReleasedGil release;
    const auto start = std::chrono::steady_clock::now();
    work([&](const auto& array) {
      if (array.shape(0) != count) fail("the arrays have {} and {} rows", count, array.shape(0));
      return std::span(array.data() + first * array.shape(1), size * array.shape(1));
    });
    first += size;
    part = static_cast<std::size_t>(
        static_cast<double>(part) *
        std::clamp(kLongEnough / (std::chrono::steady_clock::now() - start), 1.0, 16.0));
  }
}

/// Runs `work(cancelled)` on another thread, while this one watches for Ctrl-C.
template <class Work>
std::string cancellable(Work work) {
  std::atomic<bool> cancelled = false;
  std::future<std::string> result = std::async(std::launch::async, [&] { return work(cancelled); });
  const auto is_done = [&] {
    const ReleasedGil release;
    return result.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
  };
  while (!is_done()) {
    if (PyErr_CheckSignals() == 0) continue;
    cancelled = true;
    while (!is_done()) {
    }
    throw nb::python_error();
  }
  return result.get();
}

/// `kind` says what the rows of `in` are: "words", "syndromes", or the bytes of "int8", "uint8" or "float32".
void decode(const Decoder& decoder, std::string_view kind, const InBytes& in, const OutBytes& decoded,
            const std::optional<InBytes>& erasures, const std::optional<InBytes>& syndromes,
            const OutBytes& status, const std::optional<OutBytes>& nearest, bool negate, double scale) {
  in_parts(in.shape(0), [&](auto rows) {
    Extras extras{.status = {reinterpret_cast<WordStatus*>(rows(status).data()),
                             rows(status).size() / sizeof(WordStatus)}};
    if (erasures) extras.erasures = rows(*erasures);
    if (syndromes) extras.syndromes = rows(*syndromes);
    if (nearest) extras.nearest = rows(*nearest);
    if (kind == "words") return decoder.decode_with(rows(in), rows(decoded), extras);
    if (kind == "syndromes") return decoder.decode_from_syndromes(rows(in), rows(decoded), extras);
    const SoftType type = kind == "float32" ? SoftType::f32 : (kind == "int8" ? SoftType::i8 : SoftType::u8);
    const std::size_t count = rows(in).size() / (type == SoftType::f32 ? sizeof(float) : 1);
    return decoder.decode_soft({type, rows(in).data(), count, {negate, scale}}, rows(decoded), extras);
  });
}

/// Returns the CSV.
std::string simulate(const Code& code, const std::vector<std::string>& decoders, const std::string& channel,
                     const std::vector<double>& levels, std::uint64_t min_errors, std::uint64_t max_words,
                     const Named& named) {
  SimulationPlan plan{{}, channel, levels, min_errors, max_words, parsed<DecoderOptions>(named)};
  for (const std::string& decoder : decoders)
    plan.algorithms.push_back(parsed<DecoderOptions>({{"decoder", decoder}}).algorithm);
  return cancellable([&](const std::atomic<bool>& cancelled) {
    Simulation simulation(code, plan);
    for (std::size_t i = 0; i < simulation.points() && !cancelled; ++i)
      simulation.run(i, [&] { return !cancelled; });
    return simulation.csv();
  });
}

/// Returns the JSON.
std::string analyze(const Code& code, double seconds, std::uint32_t max_size, const Named& named) {
  const auto options = parsed<DecoderOptions>(named);
  return cancellable([&](const std::atomic<bool>& cancelled) {
    return analysis_of(code, {options, seconds, max_size, &cancelled})
        .dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  });
}

std::uint64_t protect_stream(nb::handle read, nb::handle write, const Code* code, const Named& named) {
  auto options = parsed<ProtectOptions>(named);
  if (code != nullptr) options.code = *code;
  const ReleasedGil gil;
  return protect(source_of(read, gil), sink_of(write, false, gil), options);
}

/// Returns the fields of the package's Recovery.
auto recover_stream(nb::handle read, nb::handle write, bool can_go_back, const Named& named) {
  const ReleasedGil gil;
  const Recovery found =
      recover(source_of(read, gil), write.is_none() ? ByteSink{} : sink_of(write, can_go_back, gil),
              parsed<RecoverOptions>(named));
  std::vector<std::tuple<std::uint64_t, std::uint64_t>> damaged;
  for (const auto& [first, end] : found.damaged) damaged.emplace_back(first, end);
  return std::tuple(found.size, damaged, found.end_missing, found.repaired_bits, found.lost_bytes,
                    found.foreign_bytes);
}

template <class T>
std::vector<T> copied(std::span<const T> items) {
  return {items.begin(), items.end()};
}

}  // namespace

NB_MODULE(_core, module) {
  nb::set_leak_warnings(false);  // a daemon thread keeps its objects past the end
  module.attr("version") = TANNERY_VERSION;
  const nb::exception<Error> error(module, "Error", PyExc_ValueError);

  nb::class_<Code>(module, "Code")
      .def_static(
          "load",
          [](const std::string& name, const Named& named) {
            return Code::load(name, parsed<CodeOptions>(named));
          },
          WithoutGil())
      .def_static("make", &Code::make, WithoutGil())
      .def_static("from_constraints", &Code::from_constraints, WithoutGil())
      .def_static("from_text", from_tanner_text, WithoutGil())
      .def("as_text", as_tanner_text, WithoutGil())
      .def("with_punctured", &Code::with_punctured, WithoutGil())
      .def("with_shortened", &Code::with_shortened, nb::arg(), nb::arg().none(), WithoutGil())
      .def("save", &Code::save, WithoutGil())
      .def("length", &Code::length)
      .def("transmitted_length", &Code::transmitted_length)
      .def("constraints", &Code::constraints)
      .def("edges", &Code::edges)
      .def("dimension", &Code::dimension, WithoutGil())
      .def(
          "message_positions", [](const Code& code) { return copied(code.message_positions()); },
          WithoutGil())
      .def("remarks", [](const Code& code) { return copied(code.remarks()); })
      .def("punctured_positions", [](const Code& code) { return copied(code.punctured_positions()); });

  nb::class_<Encoder>(module, "Encoder")
      .def("__init__",
           [](Encoder* place, const Code& code, const Named& named) {
             const ReleasedGil release;
             new (place) Encoder(code, parsed<EncoderOptions>(named));
           })
      .def(
          "encode",
          [](const Encoder& encoder, const InBytes& in, const OutBytes& out) {
            in_parts(in.shape(0), [&](auto rows) { encoder.encode(rows(in), rows(out)); });
          },
          nb::arg().noconvert(), nb::arg().noconvert())
      .def(
          "extract",
          [](const Encoder& encoder, const InBytes& in, const OutBytes& out) {
            in_parts(in.shape(0), [&](auto rows) { encoder.extract(rows(in), rows(out)); });
          },
          nb::arg().noconvert(), nb::arg().noconvert());

  nb::class_<Decoder>(module, "Decoder")
      .def("__init__",
           [](Decoder* place, const Code& code, const Named& named) {
             const ReleasedGil release;
             new (place) Decoder(code, parsed<DecoderOptions>(named));
           })
      .def("certifies", [](const Decoder& decoder) { return decoder.algorithm() == Algorithm::lp; })
      .def("uses_magnitudes", &Decoder::uses_magnitudes)
      .def("decode", decode, nb::arg(), nb::arg().noconvert(), nb::arg().noconvert(),
           nb::arg().noconvert().none(), nb::arg().noconvert().none(), nb::arg().noconvert(),
           nb::arg().noconvert().none(), nb::arg(), nb::arg());

  nb::class_<SyndromeFormer>(module, "SyndromeFormer")
      .def("__init__",
           [](SyndromeFormer* place, const Code& code, const Named& named) {
             const ReleasedGil release;
             new (place) SyndromeFormer(code, parsed<EncoderOptions>(named));
           })
      .def(
          "compute",
          [](const SyndromeFormer& former, const InBytes& in, const OutBytes& out) {
            in_parts(in.shape(0), [&](auto rows) { former.compute(rows(in), rows(out)); });
          },
          nb::arg().noconvert(), nb::arg().noconvert());

  module.def("simulate", simulate);
  module.def("analyze", analyze);
  module.def("protect", protect_stream, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("recover", recover_stream, nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
}

}  // namespace tannery::python
