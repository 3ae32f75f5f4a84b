#include "fronts/jobs/job_decoder.hpp"

#include "base/fraction.hpp"
#include "code/access.hpp"
#include "paper/parameters.hpp"

namespace tannery::detail {

Decoder job_decoder(const Code& code, const DecoderOptions& options, const Caller& caller) {
  Decoder decoder(code, options);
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
