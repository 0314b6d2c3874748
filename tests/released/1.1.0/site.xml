<locations xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
  <location id="library" elin="+1 (530) 555-0100">
    <switch name="lib-1" remote-id="00:00:5e:00:53:02" style="cisco" first-port="3"/>
    <civicAddress><country>US</country> <A3>Davis</A3> <RD>Elm</RD> <HNO>12</HNO></civicAddress>
    <coordinates latitude="38.54021" longitude="121.74051 W" radius="20" altitude="16"/>
  </location>
  <location id="library-301" parent="library">
    <port switch="lib-1" name="Gi1/0/7-8"/>
    <civicAddress><ROOM>301</ROOM></civicAddress>
  </location>
  <table file="described.csv">
    <column header="Where" is="room"/>
    <column header="Net" is="subnet"/>
    <column header="Key" is="id"/>
    <constant is="parent" value="library"/>
  </table>
</locations>
