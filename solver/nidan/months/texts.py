"""What `months` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# differences.py
NONE = Text("なし", "none")
SYSTEMS = {
    "12h": Text("2交代（12時間夜勤）", "two shifts, 12h nights"),
    "16h": Text("2交代（16時間夜勤）", "two shifts, 16h nights"),
    "3shift": Text("3交代", "three shifts"),
}
OPTIONAL = {
    "spare_offs": Text("週休を増やしてよい日数", "Days off beyond those due"),
    "offs_from": Text("週休を数え始める日", "Days off count from"),
    "week_start": Text("週の始まり", "Weeks start on"),
    "holidays_as_weekdays": Text("祝日も曜日どおり", "Holidays are ordinary days"),
    "leader_shifts": Text("リーダーを数える勤務", "Leaders count on"),
    "wishes_counted": Text("優先する希望の数", "Wishes that count"),
    "night_hours_exempt": Text("72時間の対象外", "No 72-hour limit"),
    "form9": Text("様式9の届出と数え方", "Form 9 terms"),
}
LABELLED = Text("【{label}】{value}。", "{label}: {value}.")
YES = Text("はい", "yes")
NIGHT_SYSTEM = Text("夜勤の形", "Night system")
MONTH_FROM_DAY = Text("{day}日から1か月", "a month from day {day}")
PERIOD = Text("期間", "Period")
FOUR_WEEKS = Text("4週間", "four weeks")
DAYS_OFF = Text("週休の日数", "Days off")
DAYTIME_SHIFTS_PLACED = Text("日勤帯に置く勤務", "Daytime shifts placed")
NIGHT_BAND_STARTS = Text("夜勤時間帯の開始", "Night band starts")
NIGHT_HOURS_THRESHOLD = Text("夜勤時間を数える下限", "Night hours threshold")
NAME_FOR_DAYS = Text("日の呼び名: ", "Name for days: ")
SURGERY_DAYS = Text("手術日など", "Surgery days")
YEARLY_HOLIDAYS = Text("毎年の休日", "Yearly holidays")
MOST_NIGHTS_ROTATING = Text("夜勤回数の上限（交代制の最大）", "Most nights for rotating staff")
LONGEST_RUN = Text("連続の上限: {shift}", "Longest run: {shift}")
HEAD_COUNT = Text("必要人数: ", "Head count: ")
REQUIRED = Text("必須", "required")
IF_POSSIBLE = Text("できれば", "if possible")
SEQUENCE_TO_AVOID = Text("避ける並び: ", "Sequence to avoid: ")
OFF = Text("使わない", "off")
WEIGHT = Text("重み {value}", "weight {value}")
STANDARD = Text("標準", "standard")
NIGHTS = Text("夜勤 {nights} 回", "{nights} nights")
FIXED = Text("回数は固定", "fixed")
GROUP = Text("グループ{group}", "group {group}")
TEAM = Text("チーム{team}", "team {team}")
OWN_DAYS_OFF = Text("週休 {value} 日", "{value} days off")
STAFF = Text("スタッフ: ", "Staff: ")
PAIR = Text("ペア: ", "Pair: ")
KEPT_APART = Text("避ける組み合わせ: ", "Kept apart: ")
CANNOT_WORK = Text("入れない勤務: ", "Cannot work: ")
OWN_RULE = Text("独自のルール: ", "Own rule: ")
SYMBOL = Text("記号: ", "Symbol: ")

# leavers.py
NOBODY = Text("全員以外", "not everyone")

# losses.py
RULE_GONE = Text("{id}は、当てはまる人や日がなくなったので外しました: {rule}",
    "{id} no longer applies and was removed: {rule}")
RULE_SHORTER = Text("{id}から、抜けた人を外しました: {rule}", "{id} no longer names those who left: {rule}")
NOBODY_LEFT = Text("{what}に当てはまる人がいなくなりました。代わりの人を決めるか、この行を消してください。",
    "Nobody is left for {what}. Choose someone else, or delete its row.")
COVER = Text("必要人数「{what}」", 'the head count "{what}"')
COVER_UNSTAFFED = Text("{what}は、当てはまる人がいなくなったので外しました。代わりの人がいれば、入れ直してください。",
    "Nobody is left for {what}, so it was removed. Enter it again if someone takes over.")
COVER_PAST = Text("{what}は、日付が過ぎたので外しました。", "The dates of {what} are over, so it was removed.")
COVER_WIDER = Text("{what}は、除いていた人が抜けたので「以外」の指定を外しました。後任が来たら入れ直してください。",
    "Those whom {what} left out have gone, so it leaves them out no more. Set that again for a successor.")
PAIR_GONE = Text("{names}さんを一緒にする組み合わせを外しました。残る人に新しい相手が必要か確かめてください。",
    "The pair of {names} was removed. Check whether the one who stays needs a new partner.")
APART_GONE = Text("{names}さんを一緒にしない組み合わせを外しました。", "The row that kept {names} apart was removed.")
SYMBOL_UNSTAFFED = Text("記号「{symbol}」に入れる人がいなくなりました。「記号」シートで、だれを入れるか決めてください。",
    'Nobody is left who may work "{symbol}". Say in Symbols who may.')
YEAR_ADDED = Text("「{old}」は、同じ日付のままになるよう「{new}」に書き直しました。毎年のことなら「毎年12/29~1/3」のように書いてください。",
    '"{old}" now reads "{new}", so that it keeps its dates. If it comes round each year, write it like "every year 12/29~1/3".')
OFFS_FROM_GONE = Text("週休を数え始める日「{day}」は今月には当てはまらないので、空欄にしました。",
    'Days off counted from "{day}", which does not fit this month, so that is now blank.')

# next_month.py
READY = Text("{start}〜{end} の勤務表を用意しました。講評の「見直すこと」を確かめてから、希望を入れてください。",
    "The roster for {start} to {end} is ready to start. Go through the points to review, then enter requests.")
REVIEW = Text("見直すこと", "To review")
CHANGED_LAST_MONTH = Text("先月変えて、そのまま引き継いだ設定", "Changed last month, and carried over")
CHANGED_THIS_MONTH = Text("先月と違う設定", "Settings that differ from last month")
SETTING = Text("設定", "Setting")
BEFORE = Text("変更前", "Before")
AFTER = Text("変更後", "After")
LAST_ROSTER_UNFINISHED = Text("前の勤務表には空欄が残っています（最後の5日間に {count} マス）。月をまたぐ連勤や、これまでの累計が正しく出ません。完成させてから、もう一度翌月へ進むのが確実です。",
    "The last roster still has blanks ({count} in its last five days), so runs across the border and the tally are incomplete. Finish it and start this month again.")
DAYS_OFF_AND_HOLIDAYS = Text("週休は {offs} 日、祝日・休日は {holidays} です。病院独自の休日や、特定の日の必要人数があれば入れてください。",
    "Days off: {offs}. Holidays: {holidays}. Add the hospital's own, and head counts for single dates.")
DAYS_OFF_RESET = Text("先月の週休は、暦どおりの {usual} 日ではなく {had} 日でした。今月は暦どおりにしてあります。",
    "Last month had {had} days off, not the calendar's {usual}. This month follows the calendar.")
RANGES_DO_NOT_ADD_UP = Text("{name}さんたち {people} 人で必要な夜勤はのべ {need} 回ですが、夜勤回数の設定は合計 {least}〜{most} 回です。",
    "{name} and her colleagues ({people} in all) must fill {need} nights, but their ranges add up to {least} to {most}.")
ABOUT_THE_TALLY = Text("累計は、同じ条件の人の平均より、これまでに何回多い（＋）か、少ない（−）かです。差が縮まるように今月の勤務を作ります。",
    "The tally is how far each is above (+) or below (−) her share. This month's roster narrows the gaps.")
NAME = Text("氏名", "Name")
RUNNING_TALLY = Text("これまでの累計", "The running tally")
STAFF_LEFT = Text("退職・異動により、本人と、本人にかかわる設定を外しました: ",
    "Left, and removed with the settings that name them: ")
STAFF_JOINING_OR_LEAVING = Text("これから加わる人、抜ける人です。日付を確かめてください: ",
    "Due to join or leave; check the dates: ")
STAFF_ON_LONG_LEAVE = Text("先月末に長期の休みでした。続くなら、今月の希望にも入れてください: ",
    "On long leave at the end of last month; if it goes on, enter it in the requests: ")
STAFF_WITH_OWN_DAYS_OFF = Text("個別の週休の日数を、病棟の増減に合わせました。確かめてください: ",
    "Their own number of days off moved with the ward's; check it: ")
STAFF_WITH_FIXED_NIGHTS = Text("夜勤回数が固定のままです。今月も同じでよいか確かめてください: ",
    "Their number of nights is still fixed; check that it should be: ")
STAFF_STILL_ROOKIES = Text("新人のままです。グループやペアを見直す時期でないか確かめてください: ",
    "Still rookies; check whether their groups and pairs should change: ")

# memory.py
TAG_OUTLASTS_STATUS = Text("{who}には、タグの「{tag}」が残っています。消すまでは、決まりや人数の上で「{tag}」の人として扱います。",
    '{who} still has the tag "{tag}". Rules and head counts go by it until it is deleted.')
STILL_DAYS_ONLY = Text("{who}の勤務形態は「日勤のみ」のままです。夜勤に入るなら、勤務形態と夜勤回数を直してください。",
    "{who} still works days only. If she is to have nights, change her kind of work and her number of nights.")
STATUS_OVER = Text("{who}の「{status}」は終わったので、外しました。続くなら、「スタッフ」シートに入れ直してください。",
    '"{status}" is over for {who}, and was removed. If it goes on, enter it again in Staff.')
STATUS_STARTS = Text("{who}は、{date}から「{status}」です。",
    '"{status}" starts for {who} on {date}.')
STATUS_ENDS = Text("{who}の「{status}」は{date}までです。", '"{status}" ends for {who} on {date}.')
GRANT = Text("{date}に年休を{days}日付与します: {who}。2年前の分の残りは消えます。日数が違うときは、翌月の「スタッフ」シートで直してください。",
    "{days} days of annual leave are granted on {date} to {who}, and what is left from two years ago lapses. If the number is wrong, correct it in next month's Staff.")
STATUS = Text("状態: ", "Status: ")

# forward.py
NOT_THE_PERIOD_BEFORE = Text("同じ病棟の、続いた2つの期間ではありません。前の月のファイルと、その翌月のファイルを選んでください。",
    "These are not two periods in a row of one ward. Give a period's file, and that of the next.")
BROUGHT_FORWARD = Text("前の月の変更を、月末の勤務・年休の残り・回数の累計・1年の記録に引き継ぎました。",
    "Last period's changes are now in its last days, the leave balances, the tallies and the year's record.")
NOTHING_TO_BRING = Text("前の月に、引き継いでいない変更はありません。変更したばかりなら、そのファイルを保存してからやり直してください。",
    "Last period has no change to bring forward. If you have just made one, save that file and try again.")
FROM_LAST_PERIOD = Text("前の月から引き継いだ変更", "Brought forward")
LEAVE_NOW_LEFT = Text("年休の残りは{days}日と{hours}時間", "leave left: {days} days and {hours} hours")
