\ Ten tonnes of ore with enough iron, at the least cost.
Minimize
 cost: 2 north + 2 south + 5 rich
Subject To
 tonnage: north + south + rich >= 10
 iron: 0.5 north + 0.5 south + 0.8 rich >= 5
Bounds
 north <= 8
 south <= 8
 rich <= 8
End
