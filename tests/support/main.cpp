#define BOOST_TEST_MODULE occt_ph
#include <boost/test/unit_test.hpp>
