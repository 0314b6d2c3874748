// `status` in Prometheus's text format.
#pragma once

#include "base/json.h"

#include <ostream>

namespace civic {

/// `report` is what `status --format json` prints.
void writePrometheus(std::ostream& out, const Json& report);

} // namespace civic
