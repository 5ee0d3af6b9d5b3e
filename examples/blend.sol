 Name           drake_pr                 Objective Value      2.0000000000E+01

 Status         Optimal Soln             Iteration      1    Superbasics     0

 Objective               (Min)
 RHS
 Ranges
 Bounds

 Section 1 - Rows

  Number  ...Row.. State  ...Activity...  Slack Activity  ..Lower Limit.  ..Upper Limit.  .Dual Activity    ..i

       4  r      1    BS    2.000000E+01    2.000000E+01   -1.000000E+20    1.000000E+20        -1.0          1
       5  r      2    LL    1.000000E+01          .         1.000000E+01        Infinity    2.000000E+00      2
       6  r      3 D  BS    5.000000E+00          .         5.000000E+00        Infinity          .           3
 Section 2 - Columns

  Number  .Column. State  ...Activity...  .Obj Gradient.  ..Lower Limit.  ..Upper Limit.  Reduced Gradnt    m+j

       1  x      1 A  UL    8.000000E+00    2.000000E+00          .         8.000000E+00          .           4
       2  x      2    BS    2.000000E+00    2.000000E+00          .         8.000000E+00          .           5
       3  x      3    LL          .         5.000000E+00          .         8.000000E+00    3.000000E+00      6
