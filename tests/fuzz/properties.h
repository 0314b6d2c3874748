// What must hold for any input, beyond not crashing. Each function aborts if it does not.
#pragma once

#include <string_view>

namespace civic::fuzz {

/// If the octets decode, the address survives XML, and any trimming.
void checkPayload(std::string_view octets);

/// `ending` is ".xml" or ".csv". Whatever loads must decode, and convert with no loss.
void checkFile(std::string_view text, const char* ending);

} // namespace civic::fuzz
