<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><country>US</country><ROOM>hall</ROOM></civicAddress>
