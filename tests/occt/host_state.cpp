// A host's settings in OCCT neither change our files nor are changed by them.
#include <occt_ph/occt/files.h>
#include <occt_ph/occt/shapes.h>

#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_Printer.hxx>
#include <STEPControl_Controller.hxx>
#include <TColStd_HSequenceOfHAsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <UnitsMethods.hxx>
#include <boost/test/unit_test.hpp>

#include <array>
#include <fstream>
#include <map>

#include "scratch_folder.h"
#include "shapes.h"

using namespace occt_ph;
using namespace testing;

namespace {

constexpr std::array kNames{"part.step", "part.igs", "part.brep"};

std::map<std::string, std::string> settings() {
  std::map<std::string, std::string> values;
  for (const auto& name : *Interface_Static::Items())
    values[name->ToCString()] = Interface_Static::CVal(name->ToCString());
  return values;
}

struct HostInMetres {
  HostInMetres() {
    STEPControl_Controller::Init();
    IGESControl_Controller::Init();
    set("M", 1000);
  }
  HostInMetres(const HostInMetres&) = delete;
  HostInMetres& operator=(const HostInMetres&) = delete;
  ~HostInMetres() { set("MM", 1); }

  static void set(const char* unit, double millimetres) {
    for (const char* name : {"xstep.cascade.unit", "write.step.unit", "write.iges.unit"})
      Interface_Static::SetCVal(name, unit);
    UnitsMethods::SetCasCadeLengthUnit(millimetres);
  }
};

class CountingPrinter : public Message_Printer {
 public:
  mutable int messages = 0;

 protected:
  void send(const TCollection_AsciiString& /*text*/, const Message_Gravity /*gravity*/) const override {
    ++messages;
  }
};

TopoDS_Shape plate() { return to_occt(face({rectangle(0, {30, 20})})); }
double area_in(const std::filesystem::path& path) { return std::abs(area_of(from_occt(read_shape(path)))); }

}  // namespace

BOOST_AUTO_TEST_SUITE(host_state)

BOOST_AUTO_TEST_CASE(files_are_in_millimetres_whatever_the_hosts_unit) {
  const ScratchFolder folder;
  for (const char* name : kNames) {
    BOOST_TEST_INFO_SCOPE(name);
    const std::filesystem::path path = folder.path / name;
    write_shape(plate(), path);
    {
      const HostInMetres host;
      const auto before = settings();
      BOOST_TEST(std::abs(area_in(path) - 600) < 1e-9);
      write_shape(plate(), path);
      BOOST_TEST((settings() == before));
      BOOST_TEST(UnitsMethods::GetCasCadeLengthUnit() == 1000);
    }
    BOOST_TEST(std::abs(area_in(path) - 600) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(the_hosts_printers_stay_and_hear_nothing) {
  const ScratchFolder folder;
  const Handle(CountingPrinter) printer = new CountingPrinter();
  Message::DefaultMessenger()->AddPrinter(printer);
  const int printers = Message::DefaultMessenger()->Printers().Size();
  for (const char* name : kNames) {
    write_shape(plate(), folder.path / name);
    read_shape(folder.path / name);
    std::ofstream(folder.path / name) << "no shape";
    BOOST_CHECK_THROW(read_shape(folder.path / name), Error);
  }
  BOOST_TEST(printer->messages == 0);
  BOOST_TEST(Message::DefaultMessenger()->Printers().Size() == printers);
  Message::DefaultMessenger()->Send("The host speaks.", Message_Info);
  BOOST_TEST(printer->messages == 1);
  Message::DefaultMessenger()->RemovePrinter(printer);
}

BOOST_AUTO_TEST_SUITE_END()
