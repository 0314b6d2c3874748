// Stands in for a header that Debian 12's kea-dev leaves out, although its other headers include
// it.
//
// It declares what they mention and defines nothing. The module is linked with -z defs, so code
// that used one of these constants would fail to link instead of reading the wrong global.
#pragma once

#include <cc/data.h>

#include <boost/shared_ptr.hpp>

#include <string>

namespace isc::dhcp {

class CfgGlobals {
public:
    static const int AUTHORITATIVE, BOOT_FILE_NAME, CACHE_MAX_AGE, CACHE_THRESHOLD,
        CALCULATE_TEE_TIMES, DDNS_GENERATED_PREFIX, DDNS_OVERRIDE_CLIENT_UPDATE,
        DDNS_OVERRIDE_NO_UPDATE, DDNS_QUALIFYING_SUFFIX, DDNS_REPLACE_CLIENT_NAME,
        DDNS_SEND_UPDATES, DDNS_UPDATE_ON_RENEW, DDNS_USE_CONFLICT_RESOLUTION,
        HOSTNAME_CHAR_REPLACEMENT, HOSTNAME_CHAR_SET, MATCH_CLIENT_ID, MAX_PREFERRED_LIFETIME,
        MAX_VALID_LIFETIME, MIN_PREFERRED_LIFETIME, MIN_VALID_LIFETIME, NEXT_SERVER,
        PREFERRED_LIFETIME, REBIND_TIMER, RENEW_TIMER, RESERVATIONS_GLOBAL, RESERVATIONS_IN_SUBNET,
        RESERVATIONS_OUT_OF_POOL, SERVER_HOSTNAME, STORE_EXTENDED_INFO, T1_PERCENT, T2_PERCENT,
        VALID_LIFETIME;

    data::ConstElementPtr get(int) const;
    data::ConstElementPtr get(const std::string&) const;
    void set(const std::string&, data::ConstElementPtr);
    void clear();
};

using CfgGlobalsPtr = boost::shared_ptr<CfgGlobals>;
using ConstCfgGlobalsPtr = boost::shared_ptr<const CfgGlobals>;

} // namespace isc::dhcp
