(* The table of an object's methods stays small, however far apart their names were first met. *)
let first o = o#first
let others o = [
  o#m0; o#m1; o#m2; o#m3; o#m4; o#m5; o#m6; o#m7; o#m8; o#m9; o#m10; o#m11;
  o#m12; o#m13; o#m14; o#m15; o#m16; o#m17; o#m18; o#m19; o#m20; o#m21; o#m22; o#m23;
  o#m24; o#m25; o#m26; o#m27; o#m28; o#m29; o#m30; o#m31; o#m32; o#m33; o#m34; o#m35;
  o#m36; o#m37; o#m38; o#m39; o#m40; o#m41; o#m42; o#m43; o#m44; o#m45; o#m46; o#m47;
  o#m48; o#m49; o#m50; o#m51; o#m52; o#m53; o#m54; o#m55; o#m56; o#m57; o#m58; o#m59;
  o#m60; o#m61; o#m62; o#m63; o#m64; o#m65; o#m66; o#m67; o#m68; o#m69; o#m70; o#m71;
  o#m72; o#m73; o#m74; o#m75; o#m76; o#m77; o#m78; o#m79; o#m80; o#m81; o#m82; o#m83;
  o#m84; o#m85; o#m86; o#m87; o#m88; o#m89; o#m90; o#m91; o#m92; o#m93; o#m94; o#m95;
  o#m96; o#m97; o#m98; o#m99; o#m100; o#m101; o#m102; o#m103; o#m104; o#m105; o#m106; o#m107;
  o#m108; o#m109; o#m110; o#m111; o#m112; o#m113; o#m114; o#m115; o#m116; o#m117; o#m118; o#m119;
  o#m120; o#m121; o#m122; o#m123; o#m124; o#m125; o#m126; o#m127; o#m128; o#m129; o#m130; o#m131;
  o#m132; o#m133; o#m134; o#m135; o#m136; o#m137; o#m138; o#m139; o#m140; o#m141; o#m142; o#m143;
  o#m144; o#m145; o#m146; o#m147; o#m148; o#m149; o#m150; o#m151; o#m152; o#m153; o#m154; o#m155;
  o#m156; o#m157; o#m158; o#m159; o#m160; o#m161; o#m162; o#m163; o#m164; o#m165; o#m166; o#m167;
  o#m168; o#m169; o#m170; o#m171; o#m172; o#m173; o#m174; o#m175; o#m176; o#m177; o#m178; o#m179;
  o#m180; o#m181; o#m182; o#m183; o#m184; o#m185; o#m186; o#m187; o#m188; o#m189; o#m190; o#m191;
  o#m192; o#m193; o#m194; o#m195; o#m196; o#m197; o#m198; o#m199; o#m200; o#m201; o#m202; o#m203;
  o#m204; o#m205; o#m206; o#m207; o#m208; o#m209; o#m210; o#m211; o#m212; o#m213; o#m214; o#m215;
  o#m216; o#m217; o#m218; o#m219; o#m220; o#m221; o#m222; o#m223; o#m224; o#m225; o#m226; o#m227;
  o#m228; o#m229; o#m230; o#m231; o#m232; o#m233; o#m234; o#m235; o#m236; o#m237; o#m238; o#m239;
  o#m240; o#m241; o#m242; o#m243; o#m244; o#m245; o#m246; o#m247; o#m248; o#m249; o#m250; o#m251;
  o#m252; o#m253; o#m254;
]
let pair = object method first = 1 method last = 2 end
let () = Printf.printf "%d %d %b\n" (first pair) pair#last (Obj.size (Obj.field (Obj.repr pair) 0) < 20)
