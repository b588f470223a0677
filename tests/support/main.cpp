#define BOOST_TEST_MODULE occt_ph
#ifdef OCCT_PH_BOOST_HEADERS_ONLY
#include <boost/test/included/unit_test.hpp>
#else
#include <boost/test/unit_test.hpp>
#endif
