// Passwords are kept in files, since every user of a machine can read a command line.
#pragma once

#include <string>

namespace civic {

/// The first line, without its line end. Throws std::runtime_error, which names the file, the cause
/// and the fix, if the file cannot be read or the line is empty.
std::string readPasswordFile(const std::string& path);

} // namespace civic
