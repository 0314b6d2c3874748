// Says in an operator's words why a request over HTTP brought no answer.
#pragma once

#include "kea/control/control_error.h"
#include "kea/control/http_socket.h"

#include <curl/curl.h>

#include <string>

namespace civic {

/// How a request ended.
struct HttpOutcome {
    CURLcode code = CURLE_OK;
    std::string detail = {}; ///< libcurl's own words for `code`.
    long system_error = 0;   ///< The errno of a failure to connect.
    long status = 0;         ///< HTTP's, or 0 if none came.
};

constexpr const char* HTTP_ANSWER_IS_NOT_KEAS =
    "the answer is not Kea's; give the URL of kea-dhcp4, kea-dhcp6 or their Control Agent";

/// For any outcome but a timeout and a whole answer with the status 200.
ControlError httpFailure(const std::string& name, const std::string& url, const HttpAccess& access,
                         const HttpOutcome& outcome);

} // namespace civic
