<?xml version="1.0" encoding="UTF-8"?>
<!-- The campus and its buildings. wiremap.csv adds the rooms. -->
<locations version="1" xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">

  <!-- For a client whose port and switch we do not know. -->
  <location id="campus">
    <subnet>203.0.113.0/24</subnet>
    <subnet>2001:db8:3::/64</subnet>
    <civicAddress xml:lang="de">
      <country>DE</country>
      <A1>Bayern</A1>
      <A3>München</A3>
      <RD>Beispielstraße</RD>
      <HNO>1</HNO>
      <PC>80331</PC>
    </civicAddress>
    <civicAddress xml:lang="en">
      <A1>Bavaria</A1>
      <A3>Munich</A3>
    </civicAddress>
  </location>

  <!-- A port that the wiremap lacks still gets its switch's building. -->
  <location id="library" parent="campus">
    <switch name="sw-library" style="juniper"/>
    <civicAddress><BLD>Bibliothek</BLD></civicAddress>
    <civicAddress xml:lang="en"><BLD>Library</BLD></civicAddress>
  </location>

  <location id="labs" parent="campus">
    <switch name="sw-labs" remote-id="00:00:5e:00:53:02" style="cisco" first-port="3"/>
    <civicAddress><HNO>3</HNO> <BLD>Laborgebäude</BLD></civicAddress>
  </location>
</locations>
