<?xml version="1.0" encoding="UTF-8"?>
<locations version="1" xmlns:ext="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext">

  <!-- A street address: A223 Boulevard Colorado. -->
  <location id="hq">
    <subnet>192.0.2.0/24</subnet>
    <subnet>2001:db8:1::/64</subnet>
    <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xml:lang="en-US">
      <country>US</country>
      <A1>CA</A1>
      <A3>Sacramento</A3>
      <RD>Colorado</RD>
      <HNO>223</HNO>
      <ext:STP>Boulevard</ext:STP>
      <ext:HNP>A</ext:HNP>
    </civicAddress>
  </location>

  <!-- An emergency phone on a post beside the highway. -->
  <location id="roadside">
    <subnet>198.51.100.0/24</subnet>
    <subnet>2001:db8:2::/64</subnet>
    <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xml:lang="en-US">
      <country>US</country>
      <A1>CA</A1>
      <A2>Sacramento</A2>
      <RD>I5</RD>
      <ext:MP>248</ext:MP>
      <ext:PN>22-109-689</ext:PN>
    </civicAddress>
    <coordinates latitude="38.54021" longitude="-121.50983" radius="20"/>
  </location>
</locations>
