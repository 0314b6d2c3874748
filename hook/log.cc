#include "log.h"

#include "base/text.h"

#include <log/message_initializer.h>

namespace civic {
namespace {

#define CIVIC_MESSAGE_ROW(id, text) #id, text,
// NOLINTNEXTLINE(modernize-avoid-c-arrays): the form that Kea takes.
const char* message_table[] = {CIVIC_MESSAGES(CIVIC_MESSAGE_ROW) nullptr};
const isc::log::MessageInitializer INITIALIZER(message_table);

} // namespace

isc::log::Logger logger("civic-hooks");

std::string inert(std::string_view text) {
    std::string result = printable(text);
    for (size_t i = result.find('%'); i != std::string::npos; i = result.find('%', i + 1)) {
        if (isDigit(result[i + 1])) {
            result.replace(i, 1, "\\x25");
        }
    }
    return result;
}

} // namespace civic
