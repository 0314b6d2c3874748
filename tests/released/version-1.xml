<locations version="1" xmlns:ext="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext">
  <location id="full">
    <subnet>192.0.2.0/24</subnet> <subnet>198.51.100.0</subnet> <default/>
    <civicAddress>
      <country>US</country> <A1>CA</A1> <A2>Sacramento</A2> <A3>Sacramento</A3>
      <RD>Colorado</RD> <HNO>223</HNO> <PC>95814</PC>
      <ext:STP>Boulevard</ext:STP> <ext:HNP>A</ext:HNP> <ext:PN>22-109-689</ext:PN> <ext:MP>248</ext:MP>
    </civicAddress>
  </location>
  <location id="child" parent="hall" what="network-element">
    <port circuit-id="0x01" remote-id="sw" relay="192.0.2.1"/> <switch remote-id="sw"/>
    <client hw-address="00:00:5e:00:53:01" duid="00:03:01"/> <class>phones</class>
    <civicAddress><FLR>-1</FLR></civicAddress>
  </location>
</locations>
