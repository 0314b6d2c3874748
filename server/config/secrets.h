// Reads the passwords and certificates that a section of the configuration names. Each function
// reports what is wrong, and gives nothing if the keys are absent or at fault.
#pragma once

#include "server/config/section.h"

namespace civic::server {

/// From "password-file".
std::optional<std::string> passwordOf(const Section& section);

/// From "cert-file" and "key-file".
std::shared_ptr<const Certificate> certificateOf(const Section& section);

/// Whether the section has both keys. One without the other is an error.
bool hasPair(const Section& section, const std::string& one, const std::string& other);

} // namespace civic::server
