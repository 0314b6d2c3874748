// What most files of cli/ include from outside the project. See Makefile.inc.
#include <nlohmann/json.hpp>

#include <chrono>
#include <deque>
#include <iostream>
#include <optional>
#include <set>
