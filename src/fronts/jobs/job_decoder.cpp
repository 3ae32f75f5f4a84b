#include "fronts/jobs/job_decoder.hpp"

#include "base/fraction.hpp"
#include "code/access.hpp"
#include "paper/parameters.hpp"
#include "rules/cascade.hpp"

namespace tannery::detail {

Decoder job_decoder(const Code& code, const DecoderOptions& options, bool is_soft, const Caller& caller) {
  Decoder decoder(code, options);
  if (!is_soft && !has_stages(tanner_code(code), options.algorithm, Received::bits))
    fail("the decoder {} needs soft values, from --soft or --awgn; for hard bits use auto",
         name(options.algorithm));
  if (is_soft && !decoder.uses_magnitudes())
    caller.remark(fmt::format("the decoder {} uses only the signs of soft values", name(options.algorithm)));
  const Index d0 = tanner_code(code).inner().distance;
  if (options.delta && d0 >= 3 && options.algorithm != Algorithm::zhou_guo_search &&
      !theorem_applies(*options.delta, d0)) {
    caller.remark(
        fmt::format("delta = {} with d0 = {} is outside the paper's theorems, which need delta d0 > 3",
                    to_string(*options.delta), d0));
  }
  return decoder;
}

}  // namespace tannery::detail
