// Decides whether an export's own key, such as Name or ERLName, is its row's id.
//
// Rows that share an id become one location. That is wanted where a table of subnets refers to a
// table of addresses by that key. It is not wanted where two buildings merely have one name, or
// where the name happens to be the id of a location in XML. So a weak id (see Provenance) is kept
// only if some row needs it, or if it is the unique name of a place that has no rule. Any other row
// gets its file and line as its id.
#pragma once

#include "load/pending_rows.h"

namespace civic {

void settleWeakIds(RowList& rows, LoadContext& context);

} // namespace civic
