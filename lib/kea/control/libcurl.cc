#include "kea/control/libcurl.h"

#include "base/text.h"

#include <dlfcn.h>

namespace civic {
namespace {

Libcurl load() {
    Libcurl curl;
    const auto failed = [&](const std::string& cause) {
        curl.fault = "HTTP needs libcurl, which cannot be loaded: " + printable(cause) +
                     "; install it (libcurl4 on Debian), or use Kea's Unix control socket";
        return curl;
    };
    void* library = dlopen("libcurl.so.4", RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) {
        const char* const reported = dlerror();
        const std::string cause = reported != nullptr ? reported : "libcurl.so.4";
        library = dlopen("libcurl-gnutls.so.4", RTLD_NOW | RTLD_LOCAL);
        if (library == nullptr) {
            return failed(cause);
        }
    }
    std::string missing;
    const auto find = [&](auto& function, const char* name) {
        function =
            reinterpret_cast<std::remove_reference_t<decltype(function)>>(dlsym(library, name));
        if (function == nullptr) {
            missing = name;
        }
    };
    decltype(&curl_global_init) global_init = nullptr;
    find(global_init, "curl_global_init");
    find(curl.easy_init, "curl_easy_init");
    find(curl.easy_cleanup, "curl_easy_cleanup");
    find(curl.easy_reset, "curl_easy_reset");
    find(curl.easy_perform, "curl_easy_perform");
    find(curl.easy_strerror, "curl_easy_strerror");
    find(curl.easy_setopt, "curl_easy_setopt");
    find(curl.easy_getinfo, "curl_easy_getinfo");
    find(curl.slist_append, "curl_slist_append");
    find(curl.slist_free_all, "curl_slist_free_all");
    if (global_init == nullptr || !missing.empty()) {
        return failed("it lacks " + missing);
    }
    if (const CURLcode code = global_init(CURL_GLOBAL_DEFAULT); code != CURLE_OK) {
        return failed(curl.easy_strerror(code));
    }
    return curl;
}

} // namespace

const Libcurl& libcurl() {
    static const Libcurl loaded = load();
    return loaded;
}

} // namespace civic
