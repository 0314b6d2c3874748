// Opens libcurl when it is first needed. So the command runs without it wherever a Unix socket will
// do, and the hook never brings an HTTP library into Kea.
#pragma once

#include <curl/curl.h>

#include <string>

namespace civic {

struct Libcurl {
    /// The cause and the fix, if the library could not be loaded. Then no function may be called.
    std::string fault;

    decltype(&curl_easy_init) easy_init = nullptr;
    decltype(&curl_easy_cleanup) easy_cleanup = nullptr;
    decltype(&curl_easy_reset) easy_reset = nullptr;
    decltype(&curl_easy_perform) easy_perform = nullptr;
    decltype(&curl_easy_strerror) easy_strerror = nullptr;
    CURLcode (*easy_setopt)(CURL*, CURLoption, ...) = nullptr;
    CURLcode (*easy_getinfo)(CURL*, CURLINFO, ...) = nullptr;
    decltype(&curl_slist_append) slist_append = nullptr;
    decltype(&curl_slist_free_all) slist_free_all = nullptr;
};

/// Loads the library once, whichever threads call it, and never unloads it.
const Libcurl& libcurl();

} // namespace civic
