// Gives each location its payload: parents applied, limits checked, encoded once.
//
// A parent is resolved before its children, whatever their order in the files. If it has a fault,
// its children get no address either, and one message counts them.
//
// Most locations are rooms, which differ from the one before only in a few values. For such a room
// we do not build the address again: we put its values into the last room's.
#pragma once

#include "load/join.h"
#include "wire/encode.h"

#include <functional>

namespace civic {

constexpr size_t MAX_PARENT_DEPTH = 16;

void resolve(JoinedRows& rows, Dialect dialect, LocationTable& locations, LoadContext& context,
             const std::function<void(size_t done)>& progress);

} // namespace civic
