// What most files of hook/ include from outside the project. See Makefile.inc.

// From 3.0, Kea's own config.h must come before its other headers.
#include <config.h>

#include <dhcp/pkt4.h>
#include <dhcp/pkt6.h>
#include <dhcpsrv/cfgmgr.h>
#include <hooks/hooks.h>
