// What most unit tests include from outside the project. See Makefile.inc.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
