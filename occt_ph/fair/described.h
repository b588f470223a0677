// Internal. The options and reports of fairing and inspection by name.
#pragma once

#include <occt_ph/fair/fair.h>
#include <occt_ph/fair/inspect.h>
#include <occt_ph/support/record.h>

namespace occt_ph::detail {

Options options_of(FairOptions& options);
Record record_of(const FairReport& report);
Record record_of(const Inspection& inspection);

}  // namespace occt_ph::detail
