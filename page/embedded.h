// The text of this folder's files, without their opening comments. embed.sh generates the source.
#pragma once

#include <string_view>

namespace civic {

extern const std::string_view PAGE_HTML;
extern const std::string_view PAGE_CSS;
extern const std::string_view PAGE_JS;

} // namespace civic
